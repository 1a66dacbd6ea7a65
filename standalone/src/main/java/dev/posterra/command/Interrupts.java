package dev.posterra.command;

import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Tells Ctrl-C, which should cancel a job, from SIGTERM, which should only checkpoint it. A shutdown hook cannot, and
 * the JDK's class for it is reached by reflection because javac warns of it in a way that cannot be suppressed.
 */
final class Interrupts {
    private static final int EXIT_BY_INTERRUPT = 130;

    private Interrupts() {}

    /** The first Ctrl-C only sets the flag. A second ends the process. */
    static AtomicBoolean catchFirst() {
        AtomicBoolean seen = new AtomicBoolean();
        Runnable onInterrupt = () -> {
            if (seen.getAndSet(true)) {
                System.exit(EXIT_BY_INTERRUPT);
            }
        };
        try {
            Class<?> signal = Class.forName("sun.misc.Signal");
            Class<?> handler = Class.forName("sun.misc.SignalHandler");
            var run = MethodHandles.publicLookup()
                    .findVirtual(Runnable.class, "run", MethodType.methodType(void.class))
                    .bindTo(onInterrupt);
            signal.getMethod("handle", signal, handler)
                    .invoke(
                            null,
                            signal.getConstructor(String.class).newInstance("INT"),
                            MethodHandleProxies.asInterfaceInstance(
                                    handler, MethodHandles.dropArguments(run, 0, signal)));
        } catch (ReflectiveOperationException unsupported) {
            // Ctrl-C then acts as SIGTERM does.
        }
        return seen;
    }
}
