<?xml version="1.0"?>
<FDT xmlns="x-schema:FDTCIPCommunicationSchema.xml">
  <SequenceStart communicationReference="0a1b2c3d-0000-4000-8000-00000000cafe"/>
</FDT>
