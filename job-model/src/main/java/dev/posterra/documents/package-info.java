/** Reading JSON and YAML requests so that every fault is named at once, by its place. */
@NullMarked
package dev.posterra.documents;

import org.jspecify.annotations.NullMarked;
