package dflink.campaign;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLConnection;
import java.security.CodeSigner;
import java.security.CodeSource;
import java.security.SecureClassLoader;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Loads a plug-in's jar, and the jars that its manifest names, without keeping any open. A campaign is a value that may
 * run at any later time, so nobody could know when to close an ordinary loader.
 */
final class JarLoader extends SecureClassLoader {
    private final URL jar;

    JarLoader(URL jar, @Nullable ClassLoader parent) {
        super(parent);
        this.jar = jar;
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        URL file = findResource(name.replace('.', '/') + ".class");
        if (file == null) {
            throw new ClassNotFoundException(name);
        }
        try {
            byte[] code = read(file);
            return defineClass(name, code, 0, code.length, new CodeSource(jar, new CodeSigner[0]));
        } catch (IOException e) {
            throw new ClassNotFoundException(name, e);
        }
    }

    @Override
    protected @Nullable URL findResource(String name) {
        try {
            Enumeration<URL> found = findResources(name);
            return found.hasMoreElements() ? found.nextElement() : null;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    protected Enumeration<URL> findResources(String name) throws IOException {
        try (URLClassLoader finder = new URLClassLoader(new URL[] {jar}, null)) {
            List<URL> found = Collections.list(finder.findResources(name));
            return Collections.enumeration(found);
        }
    }

    @Override
    public @Nullable InputStream getResourceAsStream(String name) {
        URL file = getResource(name);
        try {
            return file == null ? null : new ByteArrayInputStream(read(file));
        } catch (IOException e) {
            return null;
        }
    }

    private static byte[] read(URL file) throws IOException {
        URLConnection connection = file.openConnection();
        // The cache would hold the jar open, and would serve its old contents after it is built again.
        connection.setUseCaches(false);
        try (InputStream in = connection.getInputStream()) {
            return in.readAllBytes();
        }
    }
}
