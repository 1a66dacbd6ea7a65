package dev.posterra.tables;

import static java.util.Objects.requireNonNull;

import dev.posterra.documents.FieldError;
import dev.posterra.documents.InvalidInputException;
import dev.posterra.documents.Text;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** One file being read: its options, what is to be said of it, and the memory that it may still take. */
final class Intake {
    static final int MOST_ROWS = 50_000_000;

    private final Map<UploadOption, String> options = new EnumMap<>(UploadOption.class);
    private final Set<UploadOption> unread = EnumSet.noneOf(UploadOption.class);
    private final Function<String, Optional<Table>> datasets;
    private final Set<String> warnings = new LinkedHashSet<>();
    private final long allowance;
    private long taken;

    Intake(Map<UploadOption, String> given, Function<String, Optional<Table>> datasets, long allowance) {
        options.putAll(given);
        unread.addAll(given.keySet());
        this.datasets = datasets;
        this.allowance = allowance;
        refuse(options.keySet(), option -> option.fault(requireNonNull(options.get(option))));
    }

    /** Asking for an option counts as using it. */
    Optional<String> text(UploadOption option) {
        unread.remove(option);
        return Optional.ofNullable(options.get(option));
    }

    Optional<Double> number(UploadOption option) {
        return text(option).map(Numerals::parse);
    }

    boolean is(UploadOption option, String value) {
        return text(option).equals(Optional.of(value));
    }

    boolean has(UploadOption option) {
        return options.containsKey(option);
    }

    Optional<Table> dataset(UploadOption option) {
        return text(option).map(id -> datasets.apply(id).orElseThrow(() -> noDataset(option, id)));
    }

    private static InvalidInputException noDataset(UploadOption option, String id) {
        return new InvalidInputException(
                Text.isId(id) ? InvalidInputException.Kind.NOT_FOUND : InvalidInputException.Kind.UNUSABLE,
                List.of(error(
                        option,
                        "There is no dataset " + Text.quote(id) + ". Upload that file first, and give its id.")));
    }

    void warn(String warning) {
        warnings.add(warning);
    }

    /** Books memory before it is taken, so that a file too large for the heap is refused. */
    void reserve(double bytes) {
        if (taken + bytes > allowance) {
            throw InvalidInputException.unusable(
                    "The file's contents need more than the " + Text.bytes((double) allowance)
                            + " of memory that an upload may have. Split the file, leave columns out with columns=, or give"
                            + " the server a larger heap.");
        }
        taken += (long) bytes;
    }

    static void checkRows(double count) {
        if (count > MOST_ROWS) {
            throw InvalidInputException.unusable(
                    "The file has more than " + MOST_ROWS + " rows or values, the most in a dataset. Split it.");
        }
    }

    /** An option that had no effect is refused, since its author expects one. */
    Reading finish(String format, String kind, Table table) {
        refuse(
                unread,
                option -> Optional.of(
                        "This does not apply to the file, read as " + format + " of kind " + kind + ". Leave it out."));
        return new Reading(format, kind, table, List.copyOf(warnings));
    }

    private static void refuse(Set<UploadOption> suspects, Function<UploadOption, Optional<String>> fault) {
        List<FieldError> errors = suspects.stream()
                .flatMap(option -> fault.apply(option).stream().map(detail -> error(option, detail)))
                .toList();
        if (!errors.isEmpty()) {
            throw new InvalidInputException(InvalidInputException.Kind.UNUSABLE, errors);
        }
    }

    /** A fault that the option has, or would settle. */
    static InvalidInputException refusal(UploadOption option, String detail) {
        return new InvalidInputException(InvalidInputException.Kind.UNUSABLE, List.of(error(option, detail)));
    }

    static InvalidInputException refusal(long line, String detail) {
        return InvalidInputException.unusable("Line " + line + ": " + detail);
    }

    private static FieldError error(UploadOption option, String detail) {
        return new FieldError("/" + option.key(), detail);
    }
}
