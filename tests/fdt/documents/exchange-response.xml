<?xml version="1.0"?>
<FDT xmlns="x-schema:FDTCIPCommunicationSchema.xml"
     xmlns:fdt="x-schema:FDTDataTypesSchema.xml"
     xmlns:cip="x-schema:DTMCIPDataTypeSchema.xml">
  <DataExchangeResponse communicationReference="0a1b2c3d-0000-4000-8000-00000000cafe">
    <ServiceResponse cip:serviceCode="14" statusCode="1" extendedStatusCode="0402"/>
    <fdt:CommunicationData byteArray="01"/>
  </DataExchangeResponse>
</FDT>
