package dev.posterra.api.pages;

import static java.util.Objects.requireNonNullElse;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.servlet.http.HttpServletRequest;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.core.io.Resource;
import org.springframework.http.HttpHeaders;
import org.springframework.web.servlet.resource.HttpResource;
import org.springframework.web.servlet.resource.ResourceResolver;
import org.springframework.web.servlet.resource.ResourceResolverChain;

/**
 * Serves scripts and styles gzipped, from memory. Tomcat would compress Plotly's 11 MB again for each request, and
 * anyone may send those.
 */
final class CompressedOnce implements ResourceResolver {
    private static final Pattern GZIP = Pattern.compile("\\bgzip\\b(?!\\s*;\\s*q=0(\\.0*)?\\s*(,|$))");
    private static final long MOST_BYTES = 16 << 20;

    private final Cache<Resource, Gzipped> files = Caffeine.newBuilder()
            .maximumWeight(MOST_BYTES)
            .<Resource, Gzipped>weigher((file, gzipped) -> gzipped.getByteArray().length)
            .build();

    @Override
    public @Nullable Resource resolveResource(
            @Nullable HttpServletRequest request,
            String path,
            List<? extends Resource> locations,
            ResourceResolverChain chain) {
        Resource file = chain.resolveResource(request, path, locations);
        return file != null
                        && request != null
                        && acceptsGzip(request)
                        && (path.endsWith(".js") || path.endsWith(".css"))
                ? files.get(file, CompressedOnce::compress)
                : file;
    }

    @Override
    public @Nullable String resolveUrlPath(
            String path, List<? extends Resource> locations, ResourceResolverChain chain) {
        return chain.resolveUrlPath(path, locations);
    }

    private static boolean acceptsGzip(HttpServletRequest request) {
        return GZIP.matcher(requireNonNullElse(request.getHeader(HttpHeaders.ACCEPT_ENCODING), ""))
                .find();
    }

    private static Gzipped compress(Resource file) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (InputStream in = file.getInputStream();
                OutputStream out = new GZIPOutputStream(bytes)) {
            in.transferTo(out);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return new Gzipped(file, bytes.toByteArray());
    }

    private static final class Gzipped extends ByteArrayResource implements HttpResource {
        private final Resource original;

        Gzipped(Resource original, byte[] bytes) {
            super(bytes);
            this.original = original;
        }

        @Override
        public @Nullable String getFilename() {
            return original.getFilename();
        }

        @Override
        public long lastModified() throws IOException {
            return original.lastModified();
        }

        @Override
        public HttpHeaders getResponseHeaders() {
            HttpHeaders headers = new HttpHeaders();
            headers.set(HttpHeaders.CONTENT_ENCODING, "gzip");
            headers.set(HttpHeaders.VARY, HttpHeaders.ACCEPT_ENCODING);
            return headers;
        }
    }
}
