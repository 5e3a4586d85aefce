<?xml version="1.0"?>
<FDT xmlns="x-schema:FDTCIPScanIdentSchema.xml"
     xmlns:fdt="x-schema:FDTDataTypesSchema.xml"
     xmlns:cip="x-schema:DTMCIPDataTypeSchema.xml"
     xmlns:id="x-schema:FDTCIPIdentSchema.xml">
  <ScanIdentifications fdt:busCategory="6CD80F51-019D-4E60-AEAC-B10144943B4B" resultState="provisional">
    <ScanIdentification configuredState="availableButNotConfigured">
      <fdt:CommunicationError communicationError="timeout" tag="127.0.0.5" descriptor="No answer"/>
      <IdBusProtocol id:busProtocol="protocol_CIP_CompoNet"><id:RegExpr match="protocol_.*"/></IdBusProtocol>
      <cip:CIPDevice cipStatus="48">
        <cip:CIPPath>
          <cip:RoutingPath>
            <cip:Segment portNumber="1">
              <cip:LinkAddress><cip:CIPNodeID><cip:ShortIdentifier shortIdentifier="3"/></cip:CIPNodeID></cip:LinkAddress>
              <cip:Segment portNumber="2">
                <cip:LinkAddress><cip:CIPNodeID><cip:ExtendedIdentifier extendedIdentifier="0045"/></cip:CIPNodeID></cip:LinkAddress>
              </cip:Segment>
            </cip:Segment>
          </cip:RoutingPath>
          <cip:CIPNodeID><cip:ExtendedIdentifier extendedIdentifier="127.0.0.5"/></cip:CIPNodeID>
        </cip:CIPPath>
        <cip:CIPDeviceIdentity vendorID="26" deviceType="27" productCode="9" majorRevision="3" minorRevision="1"
            serialNumber="00A1B2C3" productName="Valves &amp; &quot;more&quot; &lt;ü&gt;"/>
      </cip:CIPDevice>
    </ScanIdentification>
  </ScanIdentifications>
</FDT>
