/** Runs that build on an earlier posterior: those that start from it, and those that replace its prior. */
@NullMarked
package dev.posterra.reuse;

import org.jspecify.annotations.NullMarked;
