package dev.posterra.documents;

/** A fault and its cure, at an RFC 6901 pointer into the request. The empty pointer is the whole of it. */
public record FieldError(String pointer, String detail) {
    /** A name as one step of a pointer. */
    public static String escape(String name) {
        return name.replace("~", "~0").replace("/", "~1");
    }
}
