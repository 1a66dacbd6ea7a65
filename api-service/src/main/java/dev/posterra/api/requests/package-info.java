/** Reading requests, and answering bad ones with RFC 9457 problem details. */
@NullMarked
package dev.posterra.api.requests;

import org.jspecify.annotations.NullMarked;
