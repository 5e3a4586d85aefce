<?xml version="1.0"?>
<FDT xmlns="x-schema:FDTCIPCommunicationSchema.xml"
     xmlns:fdt="x-schema:FDTDataTypesSchema.xml"
     xmlns:cip="x-schema:DTMCIPDataTypeSchema.xml">
  <DataExchangeRequest communicationReference="0a1b2c3d-0000-4000-8000-00000000cafe" cip:serviceCode="77">
    <cip:CIPObjectAddress><cip:CIPSymbolicAddress symbolicAddress="Tank.Level"/></cip:CIPObjectAddress>
    <fdt:CommunicationData byteArray="C30001002A00"/>
  </DataExchangeRequest>
</FDT>
