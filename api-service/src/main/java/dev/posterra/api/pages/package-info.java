/** The files of the dashboard and of the API reference. */
@NullMarked
package dev.posterra.api.pages;

import org.jspecify.annotations.NullMarked;
