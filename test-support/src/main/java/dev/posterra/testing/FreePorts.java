package dev.posterra.testing;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;

/** For servers whose ports others must know before they start. */
public final class FreePorts {
    /** Below those that the system gives to outgoing connections. */
    private static final AtomicInteger NEXT =
            new AtomicInteger(ThreadLocalRandom.current().nextInt(12_000, 30_000));

    private FreePorts() {}

    /** One that is free on loopback, and was not given before. */
    public static int next() {
        while (true) {
            try (ServerSocket socket = new ServerSocket(NEXT.incrementAndGet(), 1, InetAddress.getLoopbackAddress())) {
                return socket.getLocalPort();
            } catch (IOException taken) {
                // The next one may not be.
            }
        }
    }
}
