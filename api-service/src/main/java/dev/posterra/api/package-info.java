/** The REST service, whose contract is openapi.yaml. */
@NullMarked
package dev.posterra.api;

import org.jspecify.annotations.NullMarked;
