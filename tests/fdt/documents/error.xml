<?xml version="1.0"?>
<FDT xmlns="x-schema:FDTCIPCommunicationSchema.xml"
     xmlns:fdt="x-schema:FDTDataTypesSchema.xml">
  <fdt:CommunicationError communicationError="timeout" tag="127.0.0.5" descriptor="No answer"/>
</FDT>
