/** What the API and the runners both demand before they listen on a port, and answer on it. */
@NullMarked
package dev.posterra.guard;

import org.jspecify.annotations.NullMarked;
