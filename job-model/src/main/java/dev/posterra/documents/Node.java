package dev.posterra.documents;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * A place in a request, present or not. Reading never throws: a bad value is recorded and a stand-in is returned, so
 * that one pass finds every fault. Defaults are written into the tree, which thus ends as the request in full.
 */
public final class Node {
    private static final int MOST_ERRORS = 200;

    private final @Nullable Node parent;
    private final String key;
    private final List<FieldError> errors;
    private final Map<String, Node> children = new LinkedHashMap<>();
    private JsonNode value;
    private boolean valid = true;
    private InvalidInputException.Kind kindOfErrors = InvalidInputException.Kind.UNUSABLE;

    private Node(@Nullable Node parent, String key, JsonNode value, List<FieldError> errors) {
        this.parent = parent;
        this.key = key;
        this.value = value;
        this.errors = errors;
    }

    /** The root of a copy of the document. */
    public static Node root(JsonNode document) {
        return new Node(null, "", document.deepCopy(), new ArrayList<>());
    }

    /** A member of this object. Asking for it makes it known to {@link #rejectUnknown}. */
    public Node at(String name) {
        return children.computeIfAbsent(name, any -> new Node(this, name, value.path(name), errors));
    }

    public Node at(int index) {
        return new Node(this, String.valueOf(index), value.path(index), errors);
    }

    public boolean wasAskedFor(String name) {
        return children.containsKey(name);
    }

    public JsonNode json() {
        return value;
    }

    public boolean isPresent() {
        return !value.isMissingNode() && !value.isNull();
    }

    /** Whether nothing at or below this place has been found wrong. */
    public boolean isValid() {
        return valid;
    }

    public Node orDefault(Object fallback) {
        if (!isPresent()) {
            value = Documents.JSON.valueToTree(fallback);
            if (parent != null && parent.value instanceof ObjectNode object) {
                object.set(key, value);
            }
        }
        return this;
    }

    public void error(String detail) {
        // What is missing from something that is itself wrong is no news.
        boolean follows =
                parent != null && !parent.value.isObject() && !(parent.value.isArray() && !value.isMissingNode());
        if (!follows && errors.size() < MOST_ERRORS) {
            errors.add(new FieldError(pointer(), detail));
        }
        for (Node node = this; node != null; node = node.parent) {
            node.valid = false;
        }
    }

    /** Records that this text is the id of no {@code what}. Only one that could be an id counts as not found. */
    public void notFound(String what, String cure) {
        error("There is no " + what + " " + Text.quote(value.asString()) + ". " + cure);
        if (Text.isId(value.asString())) {
            top().kindOfErrors = InvalidInputException.Kind.NOT_FOUND;
        }
    }

    private Node top() {
        return parent == null ? this : parent.top();
    }

    private String pointer() {
        return parent == null ? "" : parent.pointer() + "/" + FieldError.escape(key);
    }

    /** Records an error unless {@code holds}, which it returns. {@code what} completes "This must be …". */
    public boolean expect(boolean holds, String what) {
        if (!holds) {
            error(
                    isPresent()
                            ? "This must be " + what + ", not " + shown() + "."
                            : "This is required: give " + what + ".");
        }
        return holds;
    }

    private String shown() {
        if (value.isContainer()) {
            return value.isArray() ? "a list of " + value.size() : "an object";
        }
        return value.isString() ? "the text " + Text.quote(value.asString()) : value.toString();
    }

    public boolean expectObject(String members) {
        return expect(value.isObject(), "an object with " + members);
    }

    /** NaN if it is not a finite number. */
    public double number() {
        return number(any -> true, "a number");
    }

    public double positive() {
        return number(number -> number > 0, "a number above 0");
    }

    /** NaN unless it is a finite number that passes the test. */
    public double number(DoublePredicate test, String what) {
        double number = toDouble(value);
        return expect(Double.isFinite(number) && test.test(number), what) ? number : Double.NaN;
    }

    private static double toDouble(JsonNode node) {
        return node.isNumber() ? node.numberValue().doubleValue() : Double.NaN;
    }

    /** {@code least} if it is not a whole number in the range. */
    public long integer(long least, long most) {
        boolean whole = value.isNumber() && value.canConvertToExactIntegral() && value.canConvertToLong();
        boolean fits = whole && value.longValue() >= least && value.longValue() <= most;
        return expect(fits, "a whole number from " + least + " to " + most) ? value.longValue() : least;
    }

    /** A list of finite numbers. Only its first bad entry is named. */
    public double[] numbers() {
        double[] numbers = new double[expect(value.isArray(), "a list of numbers") ? value.size() : 0];
        for (int i = 0; i < numbers.length && valid; i++) {
            numbers[i] = toDouble(value.get(i));
            if (!Double.isFinite(numbers[i])) {
                at(i).expect(false, value.get(i).isArray() ? "a number (the list is flat)" : "a number");
            }
        }
        return numbers;
    }

    public boolean bool() {
        return expect(value.isBoolean(), "true or false") && value.booleanValue();
    }

    /** One line of text; empty if it is not. */
    public String text(int longest) {
        boolean fits = value.isString() && Text.isLine(value.asString(), longest);
        return expect(fits, "one line of text, of at most " + longest + " characters") ? value.asString() : "";
    }

    public Optional<String> choice(Collection<String> options) {
        if (!expect(value.isString(), "one of " + String.join(", ", options))) {
            return Optional.empty();
        }
        if (!options.contains(value.asString())) {
            error(Text.quote(value.asString()) + " is not known. " + Text.suggest(value.asString(), options));
            return Optional.empty();
        }
        return Optional.of(value.asString());
    }

    /** Names every member that has not been asked for. */
    public void rejectUnknown() {
        List<String> known = List.copyOf(children.keySet());
        for (String name : value.propertyNames()) {
            if (!known.contains(name)) {
                at(name).error("There is no field " + Text.quote(name) + " here. " + Text.suggest(name, known));
            }
        }
    }

    /** Throws {@link InvalidInputException} if anything in the whole document has been found wrong. */
    public void throwIfInvalid() {
        if (!errors.isEmpty()) {
            throw new InvalidInputException(top().kindOfErrors, errors);
        }
    }
}
