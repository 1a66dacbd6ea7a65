/** The problem types of a spec, and the physics that each stands for. */
@NullMarked
package dev.posterra.problems;

import org.jspecify.annotations.NullMarked;
