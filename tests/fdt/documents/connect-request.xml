<?xml version="1.0"?>
<FDT xmlns="x-schema:FDTCIPCommunicationSchema.xml"
     xmlns:cip="x-schema:DTMCIPDataTypeSchema.xml">
  <ConnectRequest>
    <cip:CIPPath><cip:CIPNodeID><cip:ExtendedIdentifier extendedIdentifier="0045"/></cip:CIPNodeID></cip:CIPPath>
  </ConnectRequest>
</FDT>
