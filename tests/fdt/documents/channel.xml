<?xml version="1.0"?>
<FDT xmlns="x-schema:FDTCIPChannelParameterSchema.xml"
     xmlns:fdt="x-schema:FDTDataTypesSchema.xml"
     xmlns:cip="x-schema:DTMCIPDataTypeSchema.xml">
  <FDTChannelType gatewayBusCategory="6CD80F51-019D-4E60-AEAC-B10144943B4B">
    <fdt:VersionInformation name="Inputs" vendor="Acme" version="1.0" date="2020-02-02"/>
  </FDTChannelType>
  <FDTChannel fdt:tag="Inputs" fdt:id="assemblyId" protectedByChannelAssignment="1" fdt:dataType="structured"
      assemblySize="8" fdt:signalType="input" frameApplicationTag="Tank 3" helpMessage="Level and state">
    <fdt:SemanticInformation applicationDomain="FDT_CIP" semanticId="4.100.3"/>
    <ServiceSet><cip:Service serviceCode="14" serviceName="Get_Attribute_Single"/></ServiceSet>
    <cip:CIPObjectAddress><cip:CIPObjectId classId="4" instanceId="100" attributeId="3"/></cip:CIPObjectAddress>
    <AssemblyMembers>
      <AssemblyMember memberPosition="0" memberSize="32"><AssemblyMemberReference fdt:idref="level"/></AssemblyMember>
      <AssemblyMember memberPosition="32" memberSize="8"><AssemblyMemberReference fdt:idref="state"/></AssemblyMember>
      <AssemblyMember memberPosition="40" memberSize="2">
        <AssemblyMemberReference fdt:idref="alarms" cip:bitOffset="4"/>
      </AssemblyMember>
      <AssemblyMember memberPosition="42" memberSize="2"/>
      <AssemblyMember memberPosition="44" memberSize="4"><cip:Constant constValue="5"/></AssemblyMember>
      <AssemblyMember memberPosition="48" memberSize="8">
        <ChannelReference cip:bitOffset="8">
          <fdt:ChannelReference idref="inner"/>
          <cip:CIPObjectAddress><cip:CIPObjectId classId="4" instanceId="101" attributeId="3"/></cip:CIPObjectAddress>
        </ChannelReference>
      </AssemblyMember>
      <AssemblyMember memberPosition="56" memberSize="8">
        <cip:CIPObjectAddress><cip:HexAddress ePath="20082C01"/></cip:CIPObjectAddress>
      </AssemblyMember>
    </AssemblyMembers>
  </FDTChannel>
</FDT>
