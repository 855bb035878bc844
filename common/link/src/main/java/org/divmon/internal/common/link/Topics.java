package org.divmon.internal.common.link;

/** The topics of one rig. */
public record Topics(String rig) {
  public static final String ROOT = "divmon";

  public String estimate() {
    return under("estimate");
  }

  public String history() {
    return under("history");
  }

  public String demand() {
    return under("demand");
  }

  public String disagreement() {
    return under("disagreement");
  }

  public String alarm() {
    return under("alarm");
  }

  public String activeAlarms() {
    return under("active-alarms");
  }

  public String values() {
    return under("values");
  }

  public String dispute() {
    return under("dispute");
  }

  public String outcome() {
    return under("outcome");
  }

  public String status(Node node) {
    return under(node.level() + "/status");
  }

  public String event(Node node) {
    return under(node.level() + "/event");
  }

  public String ack(Node node) {
    return under(node.level() + "/ack");
  }

  public String readings(Node channel) {
    return under(channel.level() + "/readings");
  }

  public String everyStatus() {
    return under("+/status");
  }

  public String everyEvent() {
    return under("+/event");
  }

  public String everyReadings() {
    return under("+/readings");
  }

  private String under(String levels) {
    return ROOT + "/" + rig + "/" + levels;
  }
}
