/** Job and simulation specs: reading and checking them, and making solver objects of them. */
@NullMarked
package dev.posterra.spec;

import org.jspecify.annotations.NullMarked;
