package io.tyet.linux.sys;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * A classic BPF socket filter (linux/filter.h) of tests in a row. A packet that no test has
 * accepted or dropped is accepted. Loads are big-endian.
 */
public final class Filter {
  /** Offsets that load a fact about the packet, and not its octets. */
  public static final int PACKET_TYPE = -0x1000 + 4;

  public static final int INTERFACE_INDEX = -0x1000 + 8;

  static final int INSTRUCTION_SIZE = 8;

  private static final int NETLINK_ATTRIBUTE = -0x1000 + 12;
  private static final int LD_IMM = 0x00;
  private static final int LDX_IMM = 0x01;
  private static final int RET = 0x06;
  private static final int TAX = 0x07;
  private static final int JEQ = 0x15;
  private static final int LD_W_ABS = 0x20;
  private static final int LD_H_ABS = 0x28;
  private static final int LD_B_ABS = 0x30;
  private static final int LD_W_IND = 0x40;

  private final List<Instruction> program = new ArrayList<>();

  private record Instruction(int code, int skipIfTrue, int skipIfFalse, int operand) {}

  public Filter loadByte(int offset) {
    return add(LD_B_ABS, offset);
  }

  public Filter loadHalf(int offset) {
    return add(LD_H_ABS, offset);
  }

  public Filter loadWord(int offset) {
    return add(LD_W_ABS, offset);
  }

  /** Loads the first word of a netlink attribute, and drops a message that has none. */
  public Filter loadAttribute(int attributesOffset, int type) {
    return add(LD_IMM, attributesOffset)
        .add(LDX_IMM, type)
        .loadWord(NETLINK_ATTRIBUTE)
        .dropIf(0)
        .add(TAX, 0)
        .add(LD_W_IND, 4);
  }

  public Filter dropIf(int value) {
    return decide(value, true, 0);
  }

  public Filter dropUnless(int value) {
    return decide(value, false, 0);
  }

  public Filter acceptIf(int value) {
    return decide(value, true, -1);
  }

  int length() {
    return program.size() + 1;
  }

  void writeTo(ByteBuffer out) {
    for (Instruction each : program) {
      out.putShort((short) each.code)
          .put((byte) each.skipIfTrue)
          .put((byte) each.skipIfFalse)
          .putInt(each.operand);
    }
    out.putShort((short) RET).putShort((short) 0).putInt(-1);
  }

  private Filter decide(int value, boolean whenEqual, int octetsToKeep) {
    program.add(new Instruction(JEQ, whenEqual ? 0 : 1, whenEqual ? 1 : 0, value));
    return add(RET, octetsToKeep);
  }

  private Filter add(int code, int operand) {
    program.add(new Instruction(code, 0, 0, operand));
    return this;
  }
}
