/** The routes under /v1/datasets. */
@NullMarked
package dev.posterra.api.datasets;

import org.jspecify.annotations.NullMarked;
