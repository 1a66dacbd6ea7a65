/** The log density that methods explore, and where its evaluations run. */
@NullMarked
package dev.posterra.density;

import org.jspecify.annotations.NullMarked;
