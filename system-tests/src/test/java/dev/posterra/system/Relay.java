package dev.posterra.system;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;

/** A cable between two of our processes on loopback, which can be cut, or stopped up in the middle of a request. */
final class Relay implements AutoCloseable {
    private final ServerSocket listener = new ServerSocket(0, 100, InetAddress.getLoopbackAddress());
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final Set<Socket> open = ConcurrentHashMap.newKeySet();
    private final AtomicReference<Trap> trap = new AtomicReference<>();
    private volatile int target;
    private volatile boolean isCut;

    private record Trap(Pattern request, CompletableFuture<Void> sprung) {}

    Relay(int target) throws IOException {
        this.target = target;
        threads.execute(this::accept);
    }

    int port() {
        return listener.getLocalPort();
    }

    void leadTo(int port) {
        target = port;
    }

    void cut() {
        isCut = true;
        open.forEach(this::drop);
    }

    void mend() {
        isCut = false;
    }

    /** Lets the start of the next such request through, and never its end. */
    CompletableFuture<Void> stall(String regex) {
        Trap next = new Trap(Pattern.compile(regex), new CompletableFuture<>());
        trap.set(next);
        return next.sprung;
    }

    private void accept() {
        while (!listener.isClosed()) {
            try {
                Socket client = listener.accept();
                open.add(client);
                threads.execute(() -> connect(client));
            } catch (IOException closed) {
                return;
            }
        }
    }

    private void connect(Socket client) {
        try (Socket server = new Socket(InetAddress.getLoopbackAddress(), target)) {
            if (!isCut) {
                client.setTcpNoDelay(true);
                server.setTcpNoDelay(true);
                threads.execute(() -> pump(server, client));
                pump(client, server);
            }
        } catch (IOException down) {
            // The client sees its connection close.
        } finally {
            drop(client);
        }
    }

    private void pump(Socket from, Socket to) {
        byte[] buffer = new byte[1 << 16];
        boolean isStalled = false;
        try {
            for (int count; (count = from.getInputStream().read(buffer)) >= 0; ) {
                Trap set = trap.get();
                if (set != null
                        && set.request
                                .matcher(new String(buffer, 0, count, ISO_8859_1))
                                .find()
                        && trap.compareAndSet(set, null)) {
                    to.getOutputStream().write(buffer, 0, count - 1);
                    isStalled = true;
                    set.sprung.complete(null);
                } else if (!isStalled) {
                    to.getOutputStream().write(buffer, 0, count);
                }
            }
        } catch (IOException ended) {
            // Either end has gone.
        } finally {
            drop(from);
            drop(to);
        }
    }

    private void drop(Socket socket) {
        open.remove(socket);
        try {
            socket.close();
        } catch (IOException ignored) {
            // It is closed all the same.
        }
    }

    @Override
    public void close() throws IOException {
        listener.close();
        cut();
        threads.shutdownNow();
    }
}
