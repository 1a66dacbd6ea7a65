/** A posterior in the formats that other tools open. */
@NullMarked
package dev.posterra.exports;

import org.jspecify.annotations.NullMarked;
