package dev.posterra.store.objects;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.regex.Pattern;

/** What both stores take for a key, and how they report a failure at one. */
final class Keys {
    private static final Pattern KEY = Pattern.compile("[\\w-]+(/[\\w-]+)*(\\.\\w+)?");

    private Keys() {}

    static boolean isValid(String key) {
        return KEY.matcher(key).matches();
    }

    static String checked(String key) {
        if (!isValid(key)) {
            throw new IllegalArgumentException("Not an object key: " + key);
        }
        return key;
    }

    /** The message may reach a user, so the cause, which names paths and hosts, is not in it. */
    static UncheckedIOException outage(String verb, String key, Exception cause) {
        return new UncheckedIOException(
                "The object store cannot " + verb + " " + key,
                cause instanceof IOException known ? known : new IOException(cause));
    }

    static IOException wrongSize() {
        return new IOException("The content is not of the stated size");
    }
}
