/** How far a posterior can be trusted. */
@NullMarked
package dev.posterra.diagnostics;

import org.jspecify.annotations.NullMarked;
