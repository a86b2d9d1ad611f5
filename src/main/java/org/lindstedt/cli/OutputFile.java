package org.lindstedt.cli;

import static java.nio.file.attribute.PosixFilePermission.GROUP_EXECUTE;
import static java.nio.file.attribute.PosixFilePermission.GROUP_READ;
import static java.nio.file.attribute.PosixFilePermission.GROUP_WRITE;
import static java.nio.file.attribute.PosixFilePermission.OWNER_READ;
import static java.nio.file.attribute.PosixFilePermission.OWNER_WRITE;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashSet;
import java.util.Set;
import org.lindstedt.error.InputException;

/** A regular file that is replaced in one step, and keeps its mode, its owners and the links that lead to it. */
final class OutputFile {
    private static final int MOST_LINKS = 40;

    private final Path path;
    private final Path target;

    interface Drafting {
        void write(Path draft) throws IOException;
    }

    OutputFile(Path path) {
        this.path = path;
        try {
            this.target = resolve(path);
        } catch (IOException e) {
            throw new InputException("cannot write " + path + ": its folder does not exist, or its links form a loop");
        }
        if (!Files.isWritable(target.resolveSibling("."))) {
            throw new InputException("cannot write " + path + ": permission denied in its folder");
        }
    }

    /** The file that a path names, or would create, at the end of its links. */
    private static Path resolve(Path path) throws IOException {
        Path end = path.toAbsolutePath();
        for (int links = 0; Files.isSymbolicLink(end); links++) {
            if (links == MOST_LINKS) {
                throw new FileSystemException(path.toString());
            }
            end = end.resolveSibling(Files.readSymbolicLink(end));
        }
        Path folder = end.resolveSibling(".").toRealPath();
        if (!Files.isDirectory(folder)) {
            throw new FileSystemException(path.toString());
        }
        return folder.resolve(end.getFileName());
    }

    /** Whether two paths are one regular file, or will be once it is written. */
    static boolean isSame(Path a, Path b) {
        try {
            return (Files.exists(a) && Files.exists(b))
                    ? (Files.isRegularFile(a) && Files.isSameFile(a, b))
                    : resolve(a).equals(resolve(b));
        } catch (IOException leadsNowhere) {
            return false;
        }
    }

    /** The path as it was given. */
    Path path() {
        return path;
    }

    void replace(Drafting drafting) throws IOException {
        Path draft = target.resolveSibling(".lindstedt-" + Long.toHexString(System.nanoTime()));
        create(draft);
        draft.toFile().deleteOnExit();
        try {
            drafting.write(draft);
            if (hasMode()) {
                copyMode(Files.getFileAttributeView(draft, PosixFileAttributeView.class));
            }
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** Creates a file for this one's content. If this one has a mode to keep, the new one is private. */
    void create(Path companion) throws IOException {
        if (hasMode()) {
            Files.createFile(companion, PosixFilePermissions.asFileAttribute(Set.of(OWNER_READ, OWNER_WRITE)));
        } else {
            Files.createFile(companion);
        }
    }

    private boolean hasMode() {
        return Files.exists(target)
                && target.getFileSystem().supportedFileAttributeViews().contains("posix");
    }

    private void copyMode(PosixFileAttributeView draft) throws IOException {
        PosixFileAttributes old = Files.readAttributes(target, PosixFileAttributes.class);
        Set<PosixFilePermission> mode = new HashSet<>(old.permissions());
        try {
            draft.setGroup(old.group());
            draft.setOwner(old.owner());
        } catch (FileSystemException notPermitted) {
            // Only root gives a file away. What one group was allowed must not pass to another.
            if (!draft.readAttributes().group().equals(old.group())) {
                mode.removeAll(Set.of(GROUP_READ, GROUP_WRITE, GROUP_EXECUTE));
            }
        }
        // A file system with one mode for all its files, such as FAT, refuses any change.
        if (!draft.readAttributes().permissions().equals(mode)) {
            draft.setPermissions(mode);
        }
    }
}
