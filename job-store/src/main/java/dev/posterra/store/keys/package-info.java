/** API keys, and the roles that they give. */
@NullMarked
package dev.posterra.store.keys;

import org.jspecify.annotations.NullMarked;
