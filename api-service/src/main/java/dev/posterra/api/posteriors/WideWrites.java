package dev.posterra.api.posteriors;

import org.springframework.boot.tomcat.ConfigurableTomcatWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.stereotype.Component;

/** Tomcat hands a socket 8 kB at a time, which costs a stream of samples about as much as drawing them does. */
@Component
class WideWrites implements WebServerFactoryCustomizer<ConfigurableTomcatWebServerFactory> {
    @Override
    public void customize(ConfigurableTomcatWebServerFactory factory) {
        factory.addConnectorCustomizers(connector ->
                connector.setProperty("socket.appWriteBufSize", String.valueOf(SampleWriter.BUFFER_BYTES)));
    }
}
