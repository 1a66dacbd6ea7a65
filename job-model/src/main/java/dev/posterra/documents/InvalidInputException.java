package dev.posterra.documents;

import java.util.List;
import java.util.stream.Collectors;

/** Input that cannot be used, with everything that is wrong with it. */
public final class InvalidInputException extends RuntimeException {
    private final Kind kind;
    private final List<FieldError> errors;

    public enum Kind {
        /** It could not be parsed at all. */
        MALFORMED,
        /** It was parsed, and what it says is wrong. */
        UNUSABLE,
        /** It has the id of something that is not there, and perhaps other faults. */
        NOT_FOUND
    }

    public InvalidInputException(Kind kind, List<FieldError> errors) {
        super(errors.stream()
                .map(error -> error.pointer().isEmpty() ? error.detail() : error.pointer() + ": " + error.detail())
                .collect(Collectors.joining("\n")));
        this.kind = kind;
        this.errors = List.copyOf(errors);
    }

    /** One fault of the input as a whole. */
    public static InvalidInputException unusable(String detail) {
        return unusable("", detail);
    }

    /** One fault at a JSON pointer. */
    public static InvalidInputException unusable(String pointer, String detail) {
        return new InvalidInputException(Kind.UNUSABLE, List.of(new FieldError(pointer, detail)));
    }

    public Kind kind() {
        return kind;
    }

    public List<FieldError> errors() {
        return errors;
    }
}
