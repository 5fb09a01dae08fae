package dev.tstar.core.order;

import com.google.common.collect.Lists;
import com.google.common.hash.BloomFilter;
import com.google.common.hash.Funnels;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The latest retired children, packed into blocks outside the heap. A block is only ever added to, so a snapshot can
 * read it from another thread. When the space is used up, the oldest block is dropped.
 */
final class RetiredChildren {
    static final int CAPACITY_BYTES = 32 * 1024 * 1024;

    private static final int BLOCK_BYTES = 64 * 1024;
    private static final int CL_ORD_IDS_PER_BLOCK = 1_000;

    private final Deque<Block> oldestFirst = new ArrayDeque<>();
    private final int capacityBytes;
    private long allocatedBytes;

    /** Each child is its length and then its bytes. The filter saves reading a block that lacks a ClOrdID. */
    private record Block(ByteBuffer bytes, BloomFilter<CharSequence> clOrdIds) {
        ByteBuffer written() {
            return bytes.asReadOnlyBuffer().flip();
        }
    }

    RetiredChildren(List<ByteBuffer> blocks, int capacityBytes) {
        this.capacityBytes = capacityBytes;
        if (capacityBytes > 0) {
            blocks.forEach(block -> childrenIn(block).forEach(this::add));
        }
    }

    List<ByteBuffer> blocks() {
        return oldestFirst.stream().map(Block::written).toList();
    }

    void add(Child.State child) {
        if (capacityBytes > 0) {
            add(ByteBuffer.wrap(PackedChild.pack(child)));
        }
    }

    /** The child that has had this ClOrdID, as it was when it was last retired. */
    Child.@Nullable State find(String clOrdId) {
        for (Iterator<Block> blocks = oldestFirst.descendingIterator(); blocks.hasNext(); ) {
            Block block = blocks.next();
            if (block.clOrdIds().mightContain(clOrdId)) {
                for (ByteBuffer packed : Lists.reverse(childrenIn(block.written()))) {
                    if (PackedChild.clOrdIds(packed).contains(clOrdId)) {
                        return PackedChild.unpack(packed);
                    }
                }
            }
        }
        return null;
    }

    void clear() {
        oldestFirst.clear();
        allocatedBytes = 0;
    }

    private void add(ByteBuffer packed) {
        Block block = blockWithRoomFor(Integer.BYTES + packed.remaining());
        PackedChild.clOrdIds(packed).forEach(block.clOrdIds()::put);
        block.bytes().putInt(packed.remaining()).put(packed);
    }

    private Block blockWithRoomFor(int bytes) {
        if (oldestFirst.isEmpty() || oldestFirst.getLast().bytes().remaining() < bytes) {
            int blockBytes = Math.max(BLOCK_BYTES, bytes);
            allocatedBytes += blockBytes;
            while (allocatedBytes > capacityBytes && !oldestFirst.isEmpty()) {
                allocatedBytes -= oldestFirst.removeFirst().bytes().capacity();
            }
            oldestFirst.addLast(new Block(
                    ByteBuffer.allocateDirect(blockBytes),
                    BloomFilter.create(Funnels.unencodedCharsFunnel(), CL_ORD_IDS_PER_BLOCK, 0.0001)));
        }
        return oldestFirst.getLast();
    }

    private static List<ByteBuffer> childrenIn(ByteBuffer block) {
        List<ByteBuffer> children = new ArrayList<>();
        for (int at = 0; at < block.limit(); at += Integer.BYTES + block.getInt(at)) {
            children.add(block.slice(at + Integer.BYTES, block.getInt(at)));
        }
        return children;
    }
}
