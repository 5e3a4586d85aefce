<?xml version="1.0"?>
<FDT xmlns="x-schema:FDTCIPDeviceTypeIdentSchema.xml"
     xmlns:fdt="x-schema:FDTDataTypesSchema.xml"
     xmlns:cip="x-schema:DTMCIPDataTypeSchema.xml"
     xmlns:id="x-schema:FDTCIPIdentSchema.xml">
  <DeviceIdentifications fdt:busCategory="4BE58BF2-A92D-4E4A-BBC8-A87F2EFFFA95">
    <DeviceIdentification id:idDTMSupportLevel="specificSupport">
      <IdBusProtocol id:busProtocol="protocol_CIP_DeviceNet"/>
      <cip:CIPDeviceIdentity vendorID="26" deviceType="27" productCode="9" majorRevision="3" minorRevision="0"
          serialNumber="00000000" productName="Valves"/>
    </DeviceIdentification>
  </DeviceIdentifications>
</FDT>
