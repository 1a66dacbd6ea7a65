/** Random numbers that depend only on what they are for, never on order or threads. */
@NullMarked
package dev.posterra.random;

import org.jspecify.annotations.NullMarked;
