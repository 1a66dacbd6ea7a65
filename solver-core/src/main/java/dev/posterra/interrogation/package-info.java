/** Questions whose answer is the posterior mean of a function of the model. */
@NullMarked
package dev.posterra.interrogation;

import org.jspecify.annotations.NullMarked;
