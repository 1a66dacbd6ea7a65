package dev.posterra.store;

import dev.posterra.documents.Text;
import java.util.regex.Pattern;

/** Whom a dataset, job or posterior belongs to. To any other project, its id is an unknown id. */
public record ProjectName(String value) {
    /** What a name must be, in words for a message. */
    public static final String RULE =
            "1 to 63 small letters, digits, dots, hyphens or underscores, starting with a letter or digit";

    private static final Pattern VALID = Pattern.compile("[a-z0-9][a-z0-9._-]{0,62}");

    /** Holds everything on a server without authentication. */
    public static final ProjectName DEFAULT = new ProjectName("default");

    public ProjectName {
        if (!isValid(value)) {
            throw new IllegalArgumentException("A project's name must be " + RULE + ", not " + Text.quote(value) + ".");
        }
    }

    public static boolean isValid(String name) {
        return VALID.matcher(name).matches();
    }

    @Override
    public String toString() {
        return value;
    }
}
