/** Where files and large arrays are kept. */
@NullMarked
package dev.posterra.store.objects;

import org.jspecify.annotations.NullMarked;
