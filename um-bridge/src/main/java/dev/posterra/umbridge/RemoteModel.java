package dev.posterra.umbridge;

import dev.posterra.documents.Documents;
import dev.posterra.documents.Text;
import dev.posterra.external.BlackBox;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A UM-Bridge model as one vector in and one out: its inputs, and its outputs, are laid end to end. */
final class RemoteModel implements BlackBox {
    private static final int MOST_VALUES = 10_000_000;

    private final Endpoint endpoint;
    private final ObjectNode call;
    private final BooleanSupplier abandoned;
    private final int[] inputSizes;
    private final int[] outputSizes;
    private final boolean hasGradient;

    RemoteModel(Endpoint endpoint, String name, JsonNode config, BooleanSupplier abandoned) {
        this.endpoint = endpoint;
        this.abandoned = abandoned;
        JsonNode info = endpoint.ask("Info", null, abandoned);
        // The protocol's text has a string here, and its servers a number.
        if (info.path("protocolVersion").asDouble(Double.NaN) != 1) {
            throw endpoint.fault("speaks UM-Bridge "
                    + Text.quote(info.path("protocolVersion").toString()) + ", and Posterra speaks 1.0");
        }
        if (info.path("models")
                .valueStream()
                .noneMatch(model -> model.asString("").equals(name))) {
            throw endpoint.fault("is not on its server, which has "
                    + Text.quote(info.path("models").toString()));
        }
        ObjectNode named = Documents.JSON.createObjectNode().put("name", name);
        JsonNode support = endpoint.ask("ModelInfo", named, abandoned).path("support");
        if (!support.path("Evaluate").asBoolean(false)) {
            throw endpoint.fault("does not support Evaluate");
        }
        hasGradient = support.path("Gradient").asBoolean(false);
        call = named.set("config", config);
        inputSizes = sizes("InputSizes", "inputSizes");
        outputSizes = sizes("OutputSizes", "outputSizes");
    }

    private int[] sizes(String route, String member) {
        JsonNode list = endpoint.ask(route, call, abandoned).path(member);
        int[] sizes = list.valueStream()
                .mapToInt(size -> size.isNumber() ? size.asInt(-1) : -1)
                .toArray();
        long total = Arrays.stream(sizes).asLongStream().sum();
        if (total < 1 || total > MOST_VALUES || Arrays.stream(sizes).anyMatch(size -> size < 0)) {
            throw endpoint.fault("gave " + member + " " + Text.quote(list.toString()) + ", where 1 to " + MOST_VALUES
                    + " values in all are needed");
        }
        return sizes;
    }

    @Override
    public int inputSize() {
        return Arrays.stream(inputSizes).sum();
    }

    @Override
    public int outputSize() {
        return Arrays.stream(outputSizes).sum();
    }

    @Override
    public boolean hasGradient() {
        return hasGradient;
    }

    @Override
    public double[] evaluate(double[] input) {
        if (!isFinite(input)) {
            return unsolved(outputSize());
        }
        JsonNode outputs =
                endpoint.compute("Evaluate", callWith(input), abandoned).path("output");
        if (outputs.size() != outputSizes.length) {
            throw endpoint.fault(
                    "answered Evaluate with " + outputs.size() + " outputs, having declared " + outputSizes.length);
        }
        return IntStream.range(0, outputSizes.length)
                .boxed()
                .flatMapToDouble(k -> Arrays.stream(vector("Evaluate", outputs.path(k), outputSizes[k])))
                .toArray();
    }

    /** The protocol takes one output and one input at a time. */
    @Override
    public double[] gradient(double[] input, double[] weights) {
        if (!isFinite(input) || !isFinite(weights)) {
            return unsolved(input.length);
        }
        double[][] sensitivities = split(weights, outputSizes);
        double[] gradient = new double[input.length];
        for (int in = 0, offset = 0; in < inputSizes.length; offset += inputSizes[in++]) {
            for (int out = 0; out < outputSizes.length; out++) {
                ObjectNode request =
                        callWith(input).put("outWrt", out).put("inWrt", in).putPOJO("sens", sensitivities[out]);
                double[] block = vector(
                        "Gradient",
                        endpoint.compute("Gradient", request, abandoned).path("output"),
                        inputSizes[in]);
                for (int i = 0; i < block.length; i++) {
                    gradient[offset + i] += block[i];
                }
            }
        }
        return gradient;
    }

    /** JSON has no other numbers. They would go as strings, and a server would fail the job over one bad step. */
    private static boolean isFinite(double[] values) {
        return Arrays.stream(values).allMatch(Double::isFinite);
    }

    private static double[] unsolved(int size) {
        double[] values = new double[size];
        Arrays.fill(values, Double.NaN);
        return values;
    }

    private ObjectNode callWith(double[] input) {
        return call.deepCopy().putPOJO("input", split(input, inputSizes));
    }

    private static double[][] split(double[] values, int[] sizes) {
        double[][] pieces = new double[sizes.length][];
        for (int k = 0, offset = 0; k < sizes.length; offset += sizes[k++]) {
            pieces[k] = Arrays.copyOfRange(values, offset, offset + sizes[k]);
        }
        return pieces;
    }

    private double[] vector(String route, JsonNode list, int size) {
        if (!list.isArray()
                || list.size() != size
                || !list.valueStream().allMatch(value -> value.isNumber() || value.isNull())) {
            throw endpoint.fault("answered " + route + " with " + Text.quote(list.toString()) + ", where a list of "
                    + size + " numbers was due");
        }
        return list.valueStream()
                .mapToDouble(value ->
                        value.isNull() ? Double.NaN : value.numberValue().doubleValue())
                .toArray();
    }
}
