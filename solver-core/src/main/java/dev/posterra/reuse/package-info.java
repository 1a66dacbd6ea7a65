/** Runs that build on an earlier posterior: those that start from it, and those that replace its prior. */
@Internal
@NullMarked
package dev.posterra.reuse;

import dev.posterra.Internal;
import org.jspecify.annotations.NullMarked;
