/** The routes under /v1/jobs and /v1/simulations. */
@NullMarked
package dev.posterra.api.jobs;

import org.jspecify.annotations.NullMarked;
