package org.tightframe.app.sweep;

import static java.util.Objects.requireNonNull;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tightframe.connectors.kafka.ServiceException;

/**
 * Puts points back into the order of their grid. Slots drift apart without limit, so points that come far too early wait
 * on disk, sorted into pages of consecutive indices.
 */
final class GridOrder implements AutoCloseable {
    static final int USUAL_BYTES = 4 << 20;

    private static final int PAGE = 1024;

    private record Point(long index, byte[] value) {}

    /** Where some points of one page lie in the file. */
    private record Extent(long position, int points) {}

    private final int mostBytes;
    private final Consumer<byte[]> out;
    private final TreeMap<Long, byte[]> current = new TreeMap<>();
    private final TreeMap<Long, List<Point>> early = new TreeMap<>();
    private final TreeMap<Long, List<Extent>> onDisk = new TreeMap<>();
    private @Nullable FileChannel file;
    private long earlyBytes;
    private long next;

    /** @param mostBytes how much of later pages to hold in memory */
    GridOrder(int mostBytes, Consumer<byte[]> out) {
        this.mostBytes = mostBytes;
        this.out = out;
    }

    void add(long index, byte[] value) {
        if (index / PAGE > next / PAGE) {
            early.computeIfAbsent(index / PAGE, page -> new ArrayList<>()).add(new Point(index, value));
            earlyBytes += value.length;
            if (earlyBytes > mostBytes) {
                spill();
            }
            return;
        }
        current.put(index, value);
        for (byte[] due = current.remove(next); due != null; due = current.remove(next)) {
            out.accept(due);
            if (++next % PAGE == 0) {
                load(next / PAGE);
            }
        }
    }

    /** Passes on whatever still waits, which after a cancellation is behind gaps that will not be filled. */
    void drain() {
        TreeSet<Long> pages = new TreeSet<>(early.keySet());
        pages.addAll(onDisk.keySet());
        pages.add(next / PAGE);
        for (long page : pages) {
            load(page);
            current.values().forEach(out);
            current.clear();
        }
    }

    private void spill() {
        try {
            if (file == null) {
                // On Unix it is unlinked at once, so that not even a kill leaves it behind.
                file = FileChannel.open(
                        Files.createTempFile("tightframe-", ".points"),
                        StandardOpenOption.READ,
                        StandardOpenOption.WRITE,
                        StandardOpenOption.DELETE_ON_CLOSE);
            }
            file.truncate(onDisk.isEmpty() ? 0 : file.size());
            DataOutputStream data = new DataOutputStream(
                    new BufferedOutputStream(Channels.newOutputStream(file.position(file.size())), 1 << 16));
            for (Map.Entry<Long, List<Point>> page : early.entrySet()) {
                onDisk.computeIfAbsent(page.getKey(), absent -> new ArrayList<>(2))
                        .add(new Extent(file.position(), page.getValue().size()));
                for (Point point : page.getValue()) {
                    data.writeLong(point.index());
                    data.writeInt(point.value().length);
                    data.write(point.value());
                }
                data.flush();
            }
        } catch (IOException e) {
            throw failed(e);
        }
        early.clear();
        earlyBytes = 0;
    }

    private void load(long page) {
        for (Point point : Objects.requireNonNullElse(early.remove(page), List.<Point>of())) {
            current.put(point.index(), point.value());
            earlyBytes -= point.value().length;
        }
        try {
            for (Extent extent : Objects.requireNonNullElse(onDisk.remove(page), List.<Extent>of())) {
                DataInputStream data = new DataInputStream(new BufferedInputStream(
                        Channels.newInputStream(requireNonNull(file).position(extent.position()))));
                for (int k = 0; k < extent.points(); k++) {
                    current.put(data.readLong(), data.readNBytes(data.readInt()));
                }
            }
        } catch (IOException e) {
            throw failed(e);
        }
    }

    private static ServiceException failed(IOException e) {
        return new ServiceException(
                "Could not keep points in " + System.getProperty("java.io.tmpdir") + " (" + e.getMessage()
                        + "). Free some space, set TMPDIR, or use --summary-only.",
                e);
    }

    @Override
    public void close() {
        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException e) {
            throw failed(e);
        }
    }
}
