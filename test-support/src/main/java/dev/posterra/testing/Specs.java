package dev.posterra.testing;

import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** A small traveltime problem, for tests to change as they need. */
public final class Specs {
    /** More iterations than a test waits for. */
    public static final int ENDLESS = 100_000_000;

    public static final int NODES = 6 * 7;
    public static final int ROWS = 28;
    /** The times are exact for this uniform velocity. */
    public static final double VELOCITY = 2;

    private static final JsonMapper JSON = new JsonMapper();

    private Specs() {}

    public static ObjectNode json(String text) {
        return (ObjectNode) JSON.readTree(text.replace('\'', '"'));
    }

    public static double[] numbers(JsonNode list) {
        return JSON.treeToValue(list, double[].class);
    }

    /** All pairs of eight stations on a circle. */
    public static ArrayNode rows() {
        ArrayNode rows = JSON.createArrayNode();
        for (int i = 0; i < 8; i++) {
            for (int j = i + 1; j < 8; j++) {
                rows.addObject()
                        .put("sourceX", 2 * Math.cos(i * Math.PI / 4))
                        .put("sourceY", 2 * Math.sin(i * Math.PI / 4))
                        .put("receiverX", 2 * Math.cos(j * Math.PI / 4))
                        .put("receiverY", 2 * Math.sin(j * Math.PI / 4))
                        .put("time", 4 * Math.sin((j - i) * Math.PI / 8) / VELOCITY)
                        .put("sigma", 0.05);
            }
        }
        return rows;
    }

    public static String csv() {
        return "sourceX,sourceY,receiverX,receiverY,time,sigma\n"
                + rows().valueStream()
                        .map(row ->
                                row.valueStream().map(JsonNode::asString).collect(Collectors.joining(",", "", "\n")))
                        .collect(Collectors.joining());
    }

    private static ObjectNode setting() {
        ObjectNode spec = json("""
                {'problem': {'type': 'traveltime', 'lengthUnit': 'km', 'refinement': 3, 'grid': {
                  'y': {'start': -2.5, 'step': 1, 'count': 6}, 'x': {'start': -3, 'step': 1, 'count': 7}}}}""");
        spec.putObject("data").set("rows", rows());
        return spec;
    }

    public static ObjectNode job(int iterations) {
        return setting()
                .setAll(json("{'prior': {'velocity': {'type': 'uniform', 'lower': 1, 'upper': 4}},"
                        + " 'hyperparameters': {'iterations': " + iterations + "}}"));
    }

    public static ObjectNode simulation() {
        return setting().setAll(json("{'model': {'velocity': " + VELOCITY + "}}"));
    }

    /** Three shots at the top of a uniform section of 12 × 16 nodes, and five receivers near its bottom. */
    public static ObjectNode waveSimulation() {
        return json("""
                {'problem': {'type': 'acoustic', 'lengthUnit': 'm', 'spaceOrder': 4,
                   'grid': {'z': {'start': 0, 'step': 20, 'count': 12}, 'x': {'start': 0, 'step': 20, 'count': 16}},
                   'wavelet': {'type': 'ricker', 'frequency': 6, 'delay': 0.25},
                   'time': {'start': 0, 'step': 0.01, 'count': 60}},
                 'data': {'sources': [{'x': 30, 'z': 10}, {'x': 150, 'z': 10}, {'x': 270, 'z': 10}],
                   'receivers': {'z': 190, 'x': {'start': 5, 'step': 70, 'count': 5}}},
                 'model': {'velocity': 2000}}""");
    }
}
