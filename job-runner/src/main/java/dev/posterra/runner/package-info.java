/** Claims jobs from the queue and runs them. */
@NullMarked
package dev.posterra.runner;

import org.jspecify.annotations.NullMarked;
