/** The posterra command. */
@NullMarked
package dev.posterra.command;

import org.jspecify.annotations.NullMarked;
