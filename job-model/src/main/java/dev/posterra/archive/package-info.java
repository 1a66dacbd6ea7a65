/** The stored formats: versioned, checksummed zips of JSON and NumPy arrays. */
@NullMarked
package dev.posterra.archive;

import org.jspecify.annotations.NullMarked;
