/** Reads what a request asks of a posterior, and answers interrogations. */
@NullMarked
package dev.posterra.questions;

import org.jspecify.annotations.NullMarked;
