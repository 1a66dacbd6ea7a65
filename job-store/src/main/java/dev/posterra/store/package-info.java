/** What the API and the runners share: PostgreSQL, the queue and the object store. */
@NullMarked
package dev.posterra.store;

import org.jspecify.annotations.NullMarked;
