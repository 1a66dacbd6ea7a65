package dev.posterra.command;

import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "serve", description = "Runs the API, a runner and PostgreSQL until stopped.")
final class ServeCommand implements Callable<Integer> {
    @Option(names = "--port", description = "0 takes any free port (default: ${DEFAULT-VALUE}).")
    int port = 8080;

    @Mixin
    ListenOptions listen = new ListenOptions();

    @Mixin
    StackOptions options = new StackOptions();

    @Override
    public Integer call() throws IOException, InterruptedException {
        listen.addTo(options);
        try (EmbeddedStack stack = EmbeddedStack.start(options, port)) {
            System.out.println("Posterra is listening on " + stack.address());
            System.out.println("  Dashboard      " + stack.address() + "/");
            System.out.println("  API reference  " + stack.address() + "/docs");
            System.out.println("  Data           " + stack.folder().path());
            System.out.println("  Log            " + stack.folder().log());
            ClassArchive.wanted().ifPresent(ClassArchive::writeInSpareTime);
            // Until a signal ends the JVM, whose shutdown closes the stack.
            new CountDownLatch(1).await();
        }
        return 0;
    }
}
