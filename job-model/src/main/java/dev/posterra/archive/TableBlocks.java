package dev.posterra.archive;

import dev.posterra.documents.Documents;
import dev.posterra.tables.Table;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * A dataset's table as several files, so that neither storing it nor reading a page takes much memory: a head, blocks
 * of rows, and blocks of traces, which are read only when wanted.
 */
public final class TableBlocks {
    private static final String FORMAT = "posterra-dataset";
    private static final int VERSION = 1;
    private static final String HEAD = "table.zip";
    private static final int CELLS_PER_BLOCK = 1 << 18;
    private static final int SAMPLES_PER_BLOCK = 1 << 20;
    private static final int TRACE_BLOCKS_KEPT = 4;

    private final Function<String, byte[]> files;
    private final JsonNode head;

    /** The blocks of traces used last, the latest first. */
    private final Deque<Map.Entry<Integer, ByteBuffer>> kept = new ArrayDeque<>();

    /** Reads the head. {@code files} gives each file by the name that it was written under. */
    public TableBlocks(Function<String, byte[]> files) {
        this.files = files;
        head = Archive.read(files.apply(HEAD), FORMAT, VERSION).manifest;
    }

    /** The table may have one column of traces. */
    public static void write(Table table, BiConsumer<String, byte[]> files) {
        Archive head = Archive.create(FORMAT, VERSION);
        int rowsPerBlock = Math.max(1, CELLS_PER_BLOCK / table.columns().size());
        head.manifest.put("rowCount", table.rowCount()).put("rowsPerBlock", rowsPerBlock);
        head.manifest.put("lengthUnit", table.lengthUnit());
        table.shape().forEach(head.manifest.putArray("shape")::add);
        table.columns().keySet().forEach(head.manifest.putArray("columns")::add);
        Map<String, Table.Column> plain = new LinkedHashMap<>();
        table.columns().forEach((name, column) -> {
            if (column instanceof Table.Traces traces) {
                writeTraces(
                        traces,
                        table.rowCount(),
                        head.manifest.putObject("traces").put("column", name),
                        files);
            } else {
                plain.put(name, column);
            }
        });
        Table rows = new Table(table.rowCount(), plain);
        for (int first = 0; first < table.rowCount(); first += rowsPerBlock) {
            int[] block = IntStream.range(first, Math.min(first + rowsPerBlock, table.rowCount()))
                    .toArray();
            files.accept(rowsName(first / rowsPerBlock), TableFile.write(rows.select(block)));
        }
        files.accept(HEAD, head.toBytes());
    }

    private static void writeTraces(
            Table.Traces traces, int rowCount, ObjectNode entry, BiConsumer<String, byte[]> files) {
        int perBlock = Math.max(1, SAMPLES_PER_BLOCK / traces.length());
        entry.put("length", traces.length()).put("start", traces.start());
        entry.put("step", Documents.finiteOrNull(traces.step())).put("rowsPerBlock", perBlock);
        ArrayNode checksums = entry.putArray("sha256");
        float[] trace = new float[traces.length()];
        for (int first = 0; first < rowCount; first += perBlock) {
            int count = Math.min(perBlock, rowCount - first);
            byte[] header = Npy.floatsHeader(count, trace.length);
            byte[] file = new byte[header.length + count * trace.length * Float.BYTES];
            FloatBuffer samples = Npy.littleEndian(file).put(header).asFloatBuffer();
            for (int row = first; row < first + count; row++) {
                traces.samples().read(row, trace);
                samples.put(trace);
            }
            checksums.add(Sha256.hex(file));
            files.accept(tracesName(first / perBlock), file);
        }
    }

    public int rowCount() {
        return head.path("rowCount").asInt();
    }

    public Table table() {
        Table all = rows(0, rowCount());
        List<Integer> shape =
                head.path("shape").valueStream().map(JsonNode::asInt).toList();
        return new Table(all.rowCount(), all.columns(), all.lengthUnit(), shape);
    }

    /** The rows from {@code first} to before {@code end}. */
    public Table rows(int first, int end) {
        int perBlock = head.path("rowsPerBlock").asInt();
        Map<String, double[]> numbers = new HashMap<>();
        Map<String, List<String>> words = new HashMap<>();
        Map<String, String> shared = new HashMap<>();
        for (int block = first / perBlock; block * perBlock < end; block++) {
            int start = block * perBlock;
            int from = Math.max(first, start) - start;
            int to = Math.min(end - start, perBlock);
            Table rows = TableFile.read(files.apply(rowsName(block)));
            rows.columns().forEach((name, column) -> {
                if (column instanceof Table.Numbers some) {
                    double[] all = numbers.computeIfAbsent(name, any -> new double[end - first]);
                    System.arraycopy(some.values(), from, all, start + from - first, to - from);
                } else {
                    List<String> all = words.computeIfAbsent(name, any -> new ArrayList<>(end - first));
                    rows.words(name)
                            .subList(from, to)
                            .forEach(word -> all.add(shared.computeIfAbsent(word, any -> word)));
                }
            });
        }
        Map<String, Table.Column> columns = new LinkedHashMap<>();
        for (JsonNode column : head.path("columns")) {
            String name = column.asString();
            if (numbers.containsKey(name)) {
                columns.put(name, new Table.Numbers(numbers.get(name)));
            } else {
                boolean isTraces = head.path("traces").path("column").equals(column);
                columns.put(name, isTraces ? traces(first) : new Table.Words(words.getOrDefault(name, List.of())));
            }
        }
        return new Table(end - first, columns, head.path("lengthUnit").stringValue(null));
    }

    private Table.Traces traces(int first) {
        JsonNode entry = head.path("traces");
        int length = entry.path("length").asInt();
        int perBlock = entry.path("rowsPerBlock").asInt();
        return new Table.Traces(
                length,
                entry.path("start").asDouble(),
                entry.hasNonNull("step") ? entry.path("step").asDouble() : Double.NaN,
                (row, trace) -> traceBlock((first + row) / perBlock)
                        .asFloatBuffer()
                        .get((first + row) % perBlock * length, trace, 0, length));
    }

    private synchronized ByteBuffer traceBlock(int index) {
        Map.Entry<Integer, ByteBuffer> block = kept.stream()
                .filter(entry -> entry.getKey() == index)
                .findFirst()
                .orElseGet(() -> Map.entry(index, load(index)));
        kept.removeIf(entry -> entry.getKey() == index);
        kept.addFirst(block);
        if (kept.size() > TRACE_BLOCKS_KEPT) {
            kept.removeLast();
        }
        return block.getValue();
    }

    private ByteBuffer load(int index) {
        byte[] file = files.apply(tracesName(index));
        if (!Sha256.hex(file)
                .equals(head.path("traces").path("sha256").path(index).asString())) {
            throw new DamagedArchiveException(tracesName(index) + " does not match its checksum");
        }
        return Npy.floatsBody(file);
    }

    private static String rowsName(int block) {
        return "rows-" + block + ".zip";
    }

    private static String tracesName(int block) {
        return "traces-" + block + ".npy";
    }
}
