/** Datasets as tables of named columns, and the text files that they are read from. */
@NullMarked
package dev.posterra.tables;

import org.jspecify.annotations.NullMarked;
