<?xml version="1.0"?>
<FDT xmlns="x-schema:FDTCIPCommunicationSchema.xml"
     xmlns:cip="x-schema:DTMCIPDataTypeSchema.xml">
  <ConnectResponse communicationReference="0a1b2c3d-0000-4000-8000-00000000cafe">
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
  </ConnectResponse>
</FDT>
