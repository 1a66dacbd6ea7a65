/** The methods that a spec can name, with their hyperparameters. */
@NullMarked
package dev.posterra.methods;

import org.jspecify.annotations.NullMarked;
