package dev.posterra.system;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;

/**
 * GETs on loopback at a fixed rate. Each is timed from when it was due, so a stall counts against all that it delays.
 * It uses bare sockets, since it shares the cores with what it measures.
 *
 * @param millis in ascending order
 */
record Load(double[] millis) {
    private static final int CONNECTIONS = 16;

    /** Throws if any answer is not a 200. */
    static Load run(int port, String path, int perSecond, double seconds) {
        double[] millis = new double[(int) (perSecond * seconds)];
        byte[] request = ("GET " + path + " HTTP/1.1\r\nHost: 127.0.0.1\r\n\r\n").getBytes(ISO_8859_1);
        long start = System.nanoTime() + 50_000_000;
        List<CompletableFuture<Void>> clients = IntStream.range(0, CONNECTIONS)
                .mapToObj(first -> CompletableFuture.runAsync(
                        () -> {
                            for (int next = first; next < millis.length; ) {
                                next = converse(port, request, next, millis, start, 1_000_000_000L / perSecond);
                            }
                        },
                        task -> new Thread(task).start()))
                .toList();
        clients.forEach(CompletableFuture::join);
        Arrays.sort(millis);
        return new Load(millis);
    }

    /** Asks until the server closes the connection, and returns the number of the next request. */
    private static int converse(int port, byte[] request, int first, double[] millis, long start, long spacing) {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            socket.setSoTimeout(60_000);
            InputStream in = new BufferedInputStream(socket.getInputStream());
            int number = first;
            for (boolean isOpen = true; isOpen && number < millis.length; number += CONNECTIONS) {
                long due = start + number * spacing;
                while (due > System.nanoTime()) {
                    LockSupport.parkNanos(due - System.nanoTime());
                }
                socket.getOutputStream().write(request);
                isOpen = readAnswer(in);
                millis[number] = (System.nanoTime() - due) / 1e6;
            }
            return number;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** Returns whether the connection stays open. */
    private static boolean readAnswer(InputStream in) throws IOException {
        String status = readLine(in);
        if (!status.startsWith("http/1.1 200")) {
            throw new AssertionError("The answer was " + status);
        }
        boolean isOpen = true;
        long length = -1;
        for (String header = readLine(in); !header.isEmpty(); header = readLine(in)) {
            isOpen &= !header.equals("connection: close");
            if (header.startsWith("content-length: ")) {
                length = Long.parseLong(header.substring("content-length: ".length()));
            }
        }
        if (length >= 0) {
            in.skipNBytes(length);
        }
        for (long chunk = 1; length < 0 && chunk > 0; readLine(in)) {
            chunk = Long.parseLong(readLine(in), 16);
            in.skipNBytes(chunk);
        }
        return isOpen;
    }

    private static String readLine(InputStream in) throws IOException {
        StringBuilder line = new StringBuilder();
        for (int next = in.read(); next != '\n'; next = in.read()) {
            if (next < 0) {
                throw new EOFException();
            }
            line.append((char) next);
        }
        return line.toString().strip().toLowerCase(Locale.ROOT);
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "%d answers: median %.1f ms, p99 %.1f ms, slowest %.0f ms",
                millis.length,
                millis[millis.length / 2],
                millis[millis.length * 99 / 100],
                millis[millis.length - 1]);
    }
}
