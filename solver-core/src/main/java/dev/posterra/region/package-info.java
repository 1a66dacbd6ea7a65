/** Points, regions and depths in physical coordinates, and the values that a model has there. */
@NullMarked
package dev.posterra.region;

import org.jspecify.annotations.NullMarked;
