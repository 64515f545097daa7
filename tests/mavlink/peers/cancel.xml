<?xml version="1.0"?>
<!-- pymavlink ships no dialect with this message, so the test has it generate one. -->
<mavlink>
  <messages>
    <message id="80" name="COMMAND_CANCEL">
      <description>Asks to stop a long operation.</description>
      <field type="uint8_t" name="target_system">System.</field>
      <field type="uint8_t" name="target_component">Component.</field>
      <field type="uint16_t" name="command">The id of the command.</field>
    </message>
  </messages>
</mavlink>
